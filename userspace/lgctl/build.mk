# SPDX-License-Identifier: GPL-2.0-only
$(eval $(call program,lgctl,$(wildcard userspace/lgctl/*.c) \
	$(sort $(COMMON_SOURCES) $(PROTOCOL_SOURCES)),libudev json-c $(COMMON_LIBS)))
