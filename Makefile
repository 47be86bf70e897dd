# SPDX-License-Identifier: GPL-2.0-only
# make           the module (KVER= or KDIR= picks the kernel) and the programs
# make demo      simulated displays in a QEMU guest
# make demo-web  a simulated shop, with its page on loopback (PORT= picks the port)
# make test      the tests to run after each change
# make test-all  all that CI runs; docs/internals/testing.md lists the other targets
# make install   the programs, udev rules, units and DKMS module; or make deb

VERSION := $(file <VERSION)
BUILD := build$(CROSS:%=/%)
BIN := $(BUILD)/bin

ifeq ($(CI),true)
WERROR := -Werror
endif

MAKEFLAGS += --no-print-directory
.DELETE_ON_ERROR:
.PHONY: all clean

all: module programs

include scripts/module.mk
include scripts/programs.mk
include scripts/install.mk
include tests/tests.mk
include $(wildcard tests/*/build.mk) $(wildcard tests/*/*/build.mk)

clean:
	rm -rf $(BUILD)
