# SPDX-License-Identifier: GPL-2.0-only
$(eval $(call program,lgctl,$(wildcard userspace/lgctl/*.c) $(COMMON_SOURCES),\
	libudev json-c $(COMMON_LIBS)))
