"""Whether frames keep their drift limits in a frequent, a rare and a very rare earthquake."""
