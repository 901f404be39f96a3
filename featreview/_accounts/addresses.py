"""The address by which other devices reach this server."""

from ipaddress import ip_address

import ifaddr
from django.conf import settings
from django.http import HttpRequest
from django.http.request import split_domain_port

EVERY_INTERFACE = ("0.0.0.0", "::")
_VIRTUAL = ("docker", "br-", "veth", "virbr", "vmnet", "vbox", "virtual", "vmware", "hyper-v")


def network_addresses() -> list[str]:
    """This machine's IPv4 addresses, the one most likely to be the Wi-Fi's first."""
    found = [
        (any(word in adapter.nice_name.lower() for word in _VIRTUAL), ip.ip)
        for adapter in ifaddr.get_adapters()
        for ip in adapter.ips
        if isinstance(ip.ip, str) and not is_local(ip.ip) and not ip_address(ip.ip).is_link_local
    ]
    found.sort(key=lambda pair: (pair[0], not pair[1].startswith("192.168.")))
    return [address for _, address in found]


def is_local(host: str) -> bool:
    """Whether an address works on this machine only."""
    try:
        address = ip_address(host.strip("[]"))
    except ValueError:
        return host == "localhost"
    return address.is_loopback or address.is_unspecified


def shareable_url(request: HttpRequest, path: str) -> str:
    """The owner's browser may say localhost, which means nothing on a judge's phone."""
    if settings.PUBLIC_ORIGIN:
        return f"{settings.PUBLIC_ORIGIN}{path}"
    host, port = split_domain_port(request.get_host())
    if is_local(host) and settings.SERVED_HOST in EVERY_INTERFACE:
        host = next(iter(network_addresses()), host)
    return f"{request.scheme}://{host}{':' if port else ''}{port}{path}"
