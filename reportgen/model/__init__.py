"""Frozen, typed records that the layers share."""
