# SPDX-License-Identifier: GPL-2.0-only
# The driver's pure layers, on the host.

PURE_SOURCES := $(addprefix driver/,frame.c text.c profile.c choice.c composite.c channel.c value.c)

$(eval $(call unit_test,frame,driver/frame.c))
$(eval $(call unit_test,value,$(PURE_SOURCES)))
$(eval $(call fuzzer,reply,$(PURE_SOURCES)))
$(eval $(call fuzzer,value,$(PURE_SOURCES)))
