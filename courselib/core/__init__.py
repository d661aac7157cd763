"""Plain records and numbers: what every method reads and writes."""
