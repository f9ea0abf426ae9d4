"""Users’ files in: problems, matrices and manifests. Nothing read is ever evaluated."""
