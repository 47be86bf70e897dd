# SPDX-License-Identifier: GPL-2.0-only

.PHONY: test-systems

# T='install arm64' picks some of its parts.
test-systems:
	@tests/system/platforms/run $(RESULTS) $(T)
