"""The quick way to a `Structure`: a `Building` of equal bays, with `Members` given by storey and kind of frame."""
