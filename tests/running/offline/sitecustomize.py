"""Loaded by every process that the tests start, to make it a field laptop's.

Any reach past this machine fails, and is told. The team server's packages are there only for it.
"""

import os
import sys
import traceback

_HERE = (None, "", "localhost", "127.0.0.1", "0.0.0.0", "::1")


def _refuse_outside(event, arguments):
    if event in ("socket.connect", "socket.sendto") and isinstance(arguments[1], tuple):
        host = arguments[1][0]
    elif event in ("socket.getaddrinfo", "socket.gethostbyname", "socket.gethostbyaddr"):
        host = arguments[0]
    else:
        return
    if host not in _HERE:
        print(f"Traceback of an outside connection, to {host}:", file=sys.stderr)
        traceback.print_stack()
        raise ConnectionRefusedError(host)


sys.addaudithook(_refuse_outside)
if not os.environ.get("DATABASE_URL"):
    sys.modules.update(psycopg=None, redis=None)
