# SPDX-License-Identifier: GPL-2.0-only
# Each test, and what it needs besides the programs' libraries.

$(eval $(call unit_test,frame))
$(eval $(call unit_test,value))
$(eval $(call unit_test,signage_values))
$(eval $(call unit_test,power_machine,driver/display))

$(eval $(call unit_test,config))
$(eval $(call unit_test,rewrite,userspace/lgctl))
$(eval $(call unit_test,sets))
$(eval $(call unit_test,typed,userspace/lgctl))
$(eval $(call unit_test,trace,userspace/lgctl driver/display driver/wire))
DETECTION := tests/host/sim/sysfs.c $(SIM_RIG) userspace/lgctl
$(eval $(call unit_test,families,$(DETECTION)))
$(eval $(call unit_test,captures,$(DETECTION)))
$(eval $(call unit_test,capture_format,userspace/lgctl userspace/lgsim))

$(eval $(call unit_test,words,userspace/lgbridge))
$(eval $(call unit_test,inquiry,userspace/lgbridge))
$(eval $(call unit_test,dialogue,userspace/lgbridge))

# lib/live on the simulated machine, and on top of it those of lgmqtt's files that need no libmosquitto.
LIVE_PARTS := $(addprefix tests/host/live/,backend.c driver.c loop.c) $(SIM_RIG)
LIVE_WORLD := tests/host/live/fiber_threads.c $(LIVE_PARTS)
MQTT_LOGIC := $(addprefix userspace/lgmqtt/,discovery.c entities.c inbox.c mirror.c topics.c) \
	tests/host/mqtt/broker.c $(LIVE_WORLD)
$(eval $(call unit_test,live,$(LIVE_WORLD)))
$(eval $(call unit_test,causes,$(LIVE_WORLD)))
MQTT_SETTINGS := $(addprefix userspace/lgmqtt/,retry.c settings.c topics.c)
$(eval $(call unit_test,mqtt,$(MQTT_LOGIC)))
$(eval $(call unit_test,mqtt_settings,$(MQTT_SETTINGS) tests/support/rig/text.c))

$(eval $(call unit_test,hours,userspace/lgdisplayd))
$(eval $(call unit_test,keeper,userspace/lgdisplayd))
$(eval $(call unit_test,schedule,userspace/lgdisplayd))
$(eval $(call unit_test,history,userspace/lgdisplayd))

# The whole daemon on the simulated machine. A year is too long for the sanitizers.
SITE := $(addprefix tests/host/daemon/,sanitizer.c site.c truth.c) userspace/lgdisplayd
$(eval $(call unit_test,daemon,$(SITE) $(LIVE_WORLD)))
$(eval $(call unit_test,pjlink,userspace/lgdisplayd))
$(eval $(call unit_test,frames,userspace/lgdisplayd))
$(eval $(call unit_test,rooms,tests/host/daemon/peer.c $(SITE) $(LIVE_WORLD)))
$(eval $(call host_test,$(BUILD)/unit/year,tests/host/daemon/year.c $(SITE) $(LIVE_WORLD)))
FAST_YEAR := tests/host/daemon/year.c $(SITE) tests/host/live/fiber_contexts.c $(LIVE_PARTS)
$(call inputs,fast,$(filter tests/%,$(FAST_YEAR))): | $(KSELFTEST)/kselftest_harness.h
$(BUILD)/unit/year-fast: $(call inputs,fast,$(FAST_YEAR) $(LIBRARIES))
	@mkdir -p $(@D)
	@$(CC) -O2 -flto=auto -o $@ $^ $$($(PKG_CONFIG) --libs $(HOST_LIBRARIES))

$(eval $(call unit_test,sim,userspace/lgsim))
$(eval $(call unit_test,sim_program))

$(eval $(call fuzzer,reply))
$(eval $(call fuzzer,capture,userspace/lgsim))
$(eval $(call fuzzer,value))
$(eval $(call fuzzer,config,userspace/lgctl))
$(eval $(call fuzzer,bridge_answers,userspace/lgbridge))
$(eval $(call fuzzer,bridge_requests,userspace/lgbridge))
$(eval $(call fuzzer,mqtt_messages,$(MQTT_LOGIC)))
$(eval $(call fuzzer,mqtt_settings,$(MQTT_SETTINGS)))
$(eval $(call fuzzer,pjlink,userspace/lgdisplayd))
$(eval $(call fuzzer,frames,userspace/lgdisplayd))
$(eval $(call fuzzer,hours,userspace/lgdisplayd))
$(eval $(call fuzzer,server_config,userspace/lgdisplayd))
