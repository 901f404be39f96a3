"""File formats: bytes to and from the engine's plain data. Nothing here imports Django."""
