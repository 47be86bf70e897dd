# SPDX-License-Identifier: GPL-2.0-only

ifeq ($(MQTT),yes)
$(eval $(call program,lgmqtt,$(wildcard userspace/lgmqtt/*.c) $(SETS_SOURCES),\
	libmosquitto libssl libcrypto json-c $(SETS_LIBS)))
endif
