"""Looking after the stored data as a whole: its version, and its backups."""
