"""One module a format. Each prints sections of tables, and keeps users' text as text."""
