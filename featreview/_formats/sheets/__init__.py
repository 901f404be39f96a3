"""Files as rows of cells: delimited text, XLSX and ODS. What they mean is decided elsewhere."""
