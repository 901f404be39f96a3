"""Django's error pages, in the reader's language: a judge may come upon any of them."""

from django.views import csrf, defaults

from featreview._accounts.languages import translated

forbidden = translated(defaults.permission_denied)
not_found = translated(defaults.page_not_found)
server_error = translated(defaults.server_error)
csrf_failure = translated(csrf.csrf_failure)
