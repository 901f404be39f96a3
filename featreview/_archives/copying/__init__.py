"""Moving rows between databases of any kind and version. Archives and backups share this."""
