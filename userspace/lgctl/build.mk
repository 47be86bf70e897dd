# SPDX-License-Identifier: GPL-2.0-only
$(eval $(call program,lgctl,$(wildcard userspace/lgctl/*.c) $(SETS_SOURCES),json-c $(SETS_LIBS)))
