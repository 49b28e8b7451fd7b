"""The engine of record. OpenSees keeps global state and may end its process, so it runs only in workers."""
