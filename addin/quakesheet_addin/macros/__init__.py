"""The VBA and the ribbon, which the Excel add-in and the .xlsm workbooks are built with."""
