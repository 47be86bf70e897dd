# SPDX-License-Identifier: GPL-2.0-only
$(eval $(call program,lgattach,$(wildcard userspace/lgattach/*.c) $(COMMON_SOURCES),\
	libserialport $(COMMON_LIBS)))
