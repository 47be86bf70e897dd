# SPDX-License-Identifier: GPL-2.0-only
obj-m := lgdisplay.o

lgdisplay-y := driver/main.o driver/tty/ldisc.o
lgdisplay-y += $(addprefix driver/sysfs/, command_files.o hwmon.o port_files.o set_files.o)
lgdisplay-y += $(addprefix driver/device/, port.o set.o)
lgdisplay-y += $(addprefix driver/display/, fault.o polling.o reading.o scan.o state.o write.o)
lgdisplay-y += $(addprefix driver/wire/, clock.o guard.o queue.o receive.o schedule.o transmit.o)
lgdisplay-y += $(addprefix driver/protocol/, \
	channel.o choice.o composite.o frame.o profile.o text.o value.o)

# Headers are included by their layer, as in "wire/wire.h".
ccflags-y := -I$(src)/driver

# For compat.h, since sparse has no __has_include().
ccflags-y += $(if $(wildcard $(srctree)/include/linux/hex.h),-DLG_HAVE_HEX_H)
