"""The web process: server, middleware, logs and health. Uses jobs and identity."""
