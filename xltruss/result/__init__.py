"""The public result: frozen records whose fields are the keys of the JSON. It knows nothing of the engine."""
