"""Speed against peers, each figure a ratio in one run: python -m benchmarks [NAME ...]."""
