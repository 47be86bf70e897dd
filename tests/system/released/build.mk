# SPDX-License-Identifier: GPL-2.0-only

MORE_TESTS += test-released

# What only the released versions need, to be built for comparison.
RELEASED_PACKAGES := libinih-dev

.PHONY: test-released

test-released:
	@$(call prepare,$(BUILD_PACKAGES) $(RELEASED_PACKAGES),programs)
	@tests/system/released/compare $(RESULTS)
