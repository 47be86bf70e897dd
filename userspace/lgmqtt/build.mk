# SPDX-License-Identifier: GPL-2.0-only

ifneq ($(WITH_MQTT),)
$(eval $(call program,lgmqtt,$(wildcard userspace/lgmqtt/*.c) $(SETS_SOURCES),\
	libmosquitto libssl libcrypto json-c $(SETS_LIBS)))
endif

# The logic is tested without libmosquitto, and with a stand-in for sysfs.
MQTT_LOGIC := $(addprefix userspace/lgmqtt/,commands.c discovery.c entities.c inbox.c roster.c \
	state.c topics.c turns.c) $(filter-out %/sysfs.c,$(SETS_SOURCES)) tests/host/mqtt/world.c
$(eval $(call unit_test,mqtt,$(MQTT_LOGIC) tests/support/rig/text.c,json-c $(SETS_LIBS)))
$(eval $(call fuzzer,mqtt_messages,$(MQTT_LOGIC),json-c $(SETS_LIBS)))

MQTT_SETTINGS := $(addprefix userspace/lgmqtt/,retry.c settings.c topics.c) $(CONFIG_READER)
$(eval $(call unit_test,mqtt_settings,$(MQTT_SETTINGS) tests/support/rig/text.c))
$(eval $(call fuzzer,mqtt_settings,$(MQTT_SETTINGS)))
