"""The REST API. Its routes and field names are promises; its Python names are not."""
