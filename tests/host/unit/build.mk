# SPDX-License-Identifier: GPL-2.0-only
# The driver's pure layers, on the host.

$(eval $(call unit_test,frame,driver/protocol/frame.c))
$(eval $(call unit_test,value,$(PROTOCOL_SOURCES)))
$(eval $(call unit_test,signage_values,$(PROTOCOL_SOURCES)))
$(eval $(call unit_test,power_machine,driver/display/power.c))
$(eval $(call fuzzer,reply,$(PROTOCOL_SOURCES)))
$(eval $(call fuzzer,value,$(PROTOCOL_SOURCES)))
