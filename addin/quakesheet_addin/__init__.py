"""Everything in QuakeSheet that knows of spreadsheets."""
