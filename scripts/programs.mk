# SPDX-License-Identifier: GPL-2.0-only
# Builds the programs, and the static libraries that they share.

# Debian packages that compiling the programs needs.
SERVER_PACKAGES := libsqlite3-dev libmicrohttpd-dev libcrypt-dev
LIBRARY_PACKAGES := libc6-dev pkgconf libserialport-dev libjson-c-dev libudev-dev \
	libsystemd-dev libssl-dev $(if $(filter no,$(SERVER)),,$(SERVER_PACKAGES))
BUILD_PACKAGES := gcc $(LIBRARY_PACKAGES)
PKG_CONFIG ?= pkg-config

# CROSS=arm64 or CROSS=armhf builds for that architecture, with its libraries from Debian.
ifdef CROSS
export CROSS
TRIPLET := $(shell CROSS=$(CROSS) bash -c '. scripts/architecture.sh && echo $$triplet')
BUILD_PACKAGES := gcc-$(subst _,-,$(TRIPLET)) $(LIBRARY_PACKAGES:%=%:$(CROSS))
CC := $(TRIPLET)-gcc
AR := $(TRIPLET)-ar
PKG_CONFIG := $(TRIPLET)-pkg-config
endif

# lgmqtt is built where its library is installed. MQTT=no leaves it out even there.
MQTT_PACKAGES := libmosquitto-dev$(CROSS:%=:%)
WITH_MQTT := $(if $(filter no,$(MQTT)),,$(shell $(PKG_CONFIG) --modversion libmosquitto 2>/dev/null))

# lgdisplayd needs SQLite and libmicrohttpd, which nothing else does. SERVER=no leaves it out.
WITH_SERVER := $(filter-out no,$(or $(SERVER),yes))

CFLAGS ?= -O2 -g
# With 32-bit file offsets, stat() fails on a large file system.
SOURCE_FLAGS := -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
	-DLGDISPLAY_VERSION='"$(VERSION)"' -Iuserspace/lib -Iuserspace -iquote driver
# Rows of tables leave out the columns that they do not use.
WARNINGS := -Wall -Wextra -Wno-missing-field-initializers $(WERROR)

# The programs are built with the driver's own tables and values, which keep to the kernel's warnings.
$(BUILD)/obj/driver/%.o: WARNINGS += -Wno-sign-compare -Wno-unused-parameter

# Each folder becomes a static library. Each of these uses only those that follow it.
LIBRARIES := $(addprefix userspace/lib/,live sets port conf base) driver/protocol

sources_in = $(filter-out %/main.c,$(wildcard $1/*.c $1/*/*.c))
# $(call inputs,TREE,PARTS): what to link. A part is a source file, or a folder for its library.
inputs = $(foreach part,$2,$(BUILD)/$1/$(if $(filter %.c,$(part)),$(part:.c=.o),$(part).a))
pkg_libs = $(if $1,$$$$($(PKG_CONFIG) --libs $1))

# $(eval $(call object_tree,TREE,COMPILER)): the rules for build/TREE, one for each set of flags.
# A library depends on its folder, so that a file which is removed also leaves the library.
.SECONDEXPANSION:
define object_tree
$(BUILD)/$1/%.o: %.c VERSION
	@mkdir -p $$(@D)
	@echo "  CC      $$<"
	@$2 -MMD -MP -c -o $$@ $$<

$(BUILD)/$1/%.a: $$$$(call inputs,$1,$$$$(call sources_in,$$$$*)) $$$$(wildcard $$$$*/. $$$$*/*/.)
	@rm -f $$@ && $$(AR) qcs $$@ $$(filter %.o,$$^)

# The compiler does not report the files that the assembler builds in.
$(BUILD)/$1/userspace/lgdisplayd/api/page.o: $(wildcard userspace/lgdisplayd/page/*) docs/reference/openapi.json

-include $$(shell find $(BUILD)/$1 -name '*.d' 2>/dev/null)
.PRECIOUS: $(BUILD)/$1/%.o
endef

$(eval $(call object_tree,obj,$$(CC) $$(SOURCE_FLAGS) $$(WARNINGS) $$(CPPFLAGS) $$(CFLAGS)))

# $(eval $(call program,NAME,PKG_CONFIG_NAMES)) makes build/bin/NAME from userspace/NAME.
define program
programs: $(BIN)/$1
$(BIN)/$1: $(call inputs,obj,userspace/$1/main.c userspace/$1 $(LIBRARIES))
	@mkdir -p $$(@D)
	@echo "  LD      $$@"
	@$$(CC) $$(CFLAGS) $$(LDFLAGS) -o $$@ $$^ $(call pkg_libs,$2)
endef

.PHONY: programs
programs:

$(eval $(call program,lgattach,libserialport libsystemd))
$(eval $(call program,lgbridge,libcrypto libsystemd))
$(eval $(call program,lgctl,json-c libudev libsystemd))
$(eval $(call program,lgsim,libcrypto))
ifneq ($(WITH_SERVER),)
$(eval $(call program,lgdisplayd,sqlite3 libmicrohttpd libcrypt libcrypto json-c libudev libsystemd))
endif
ifneq ($(WITH_MQTT),)
$(eval $(call program,lgmqtt,libmosquitto libssl libcrypto json-c libudev libsystemd))
endif
