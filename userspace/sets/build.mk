# SPDX-License-Identifier: GPL-2.0-only
$(eval $(call unit_test,sets,$(SETS_SOURCES),$(SETS_LIBS)))
