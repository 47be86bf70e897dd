# SPDX-License-Identifier: GPL-2.0-only
obj-m := lgdisplay.o

lgdisplay-y := $(addprefix driver/, \
	frame.o text.o profile.o choice.o composite.o channel.o value.o \
	transmit.o clock.o guard.o queue.o schedule.o receive.o \
	set.o reading.o write.o state.o fault.o polling.o port.o scan.o \
	command_sysfs.o set_sysfs.o port_sysfs.o hwmon.o ldisc.o main.o)

# For define_trace.h to find trace.h.
ccflags-y := -I$(src)/driver

# For compat.h, since sparse has no __has_include().
ccflags-y += $(if $(wildcard $(srctree)/include/linux/hex.h),-DLG_HAVE_HEX_H)
