"""Steel dampers, sized until an old building is as reliable as a new one."""
