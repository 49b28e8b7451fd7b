"""The seismic hazard of a site, from its sources or from curves made elsewhere."""
