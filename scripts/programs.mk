# SPDX-License-Identifier: GPL-2.0-only
# Rules for user-space code. Each folder's build.mk calls them.

# Debian packages that compiling the programs needs.
LIBRARY_PACKAGES := libc6-dev pkgconf libserialport-dev libjson-c-dev libudev-dev \
	libsystemd-dev libssl-dev
BUILD_PACKAGES := gcc $(LIBRARY_PACKAGES)
PKG_CONFIG ?= pkg-config

# CROSS=arm64 or CROSS=armhf builds for that architecture, with its libraries from Debian.
ifdef CROSS
export CROSS
TRIPLET := $(shell CROSS=$(CROSS) bash -c '. scripts/architecture.sh && echo $$triplet')
BUILD_PACKAGES := gcc-$(subst _,-,$(TRIPLET)) $(LIBRARY_PACKAGES:%=%:$(CROSS))
CC := $(TRIPLET)-gcc
PKG_CONFIG := $(TRIPLET)-pkg-config
endif

# lgmqtt is built where its library is installed. MQTT=no leaves it out even there.
MQTT_PACKAGES := libmosquitto-dev$(CROSS:%=:%)
WITH_MQTT := $(if $(filter no,$(MQTT)),,$(shell $(PKG_CONFIG) --modversion libmosquitto 2>/dev/null))

CFLAGS ?= -O2 -g
# With 32-bit file offsets, stat() fails on a large file system.
SOURCE_FLAGS := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
	-DLGDISPLAY_VERSION='"$(VERSION)"' -Iuserspace -iquote driver
WARNINGS := -Wall -Wextra $(WERROR)
USER_HEADERS := $(wildcard userspace/*/*.h driver/protocol/*.h)

# The programs are built with the driver's own tables and values, which keep to the kernel's warnings.
PROFILE_TABLES := driver/protocol/commands.c driver/protocol/profile.c
PROTOCOL_SOURCES := $(wildcard driver/protocol/*.c)
$(BUILD)/obj/driver/%.o: WARNINGS += -Wno-missing-field-initializers -Wno-sign-compare \
	-Wno-unused-parameter

# What the programs share, and the pkg-config names that it needs.
COMMON_SOURCES := $(wildcard $(addprefix userspace/,common/*.c config/*.c attach/*.c)) $(PROFILE_TABLES)
COMMON_LIBS := libsystemd
SETS_SOURCES := $(sort $(wildcard userspace/sets/*.c) $(COMMON_SOURCES) $(PROTOCOL_SOURCES))
SETS_LIBS := libudev $(COMMON_LIBS)

$(BUILD)/obj/%.o: %.c $(USER_HEADERS) VERSION
	@mkdir -p $(@D)
	@echo "  CC      $<"
	@$(CC) $(SOURCE_FLAGS) $(WARNINGS) $(CPPFLAGS) $(CFLAGS) -c -o $@ $<

# $(eval $(call program,NAME,SOURCES,PKG_CONFIG_NAMES)) makes build/bin/NAME.
define program
programs: $(BIN)/$1
$(BIN)/$1: $(patsubst %.c,$(BUILD)/obj/%.o,$2)
	@mkdir -p $$(@D)
	@echo "  LD      $$@"
	@$$(CC) $$(CFLAGS) $$(LDFLAGS) -o $$@ $$^ $(if $3,$$$$($(PKG_CONFIG) --libs $3))
endef

.PHONY: programs
programs:
