#!/usr/bin/env python3
"""`python manage.py COMMAND` is `featreview COMMAND`."""

from featreview._site.cli import main

if __name__ == "__main__":
    main()
