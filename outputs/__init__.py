"""What people get from an index: spelling, tagging, sentence reading, paradigm tables and exports."""
