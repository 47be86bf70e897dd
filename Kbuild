# SPDX-License-Identifier: GPL-2.0-only
obj-m := lgdisplay.o

lgdisplay-y := driver/main.o driver/tty/ldisc.o driver/tty/line.o
lgdisplay-y += $(addprefix driver/sysfs/, command_files.o hwmon.o limit_files.o port_files.o \
	set_files.o)
lgdisplay-y += $(addprefix driver/device/, calls.o engine.o port.o set.o)
lgdisplay-y += $(addprefix driver/display/, audience.o call.o chain.o display.o fault.o lack.o \
	limit.o order.o power.o query.o read.o reading.o scan.o silence.o state.o switching.o write.o)
lgdisplay-y += $(addprefix driver/wire/, attempt.o clock.o doubt.o expire.o receive.o \
	request.o share.o strays.o transmit.o turn.o verdict.o wire.o)
lgdisplay-y += $(addprefix driver/protocol/, app.o calendar.o channel.o choice.o commands.o \
	composite.o frame.o level.o named.o profile.o text.o value.o)

# Headers are included by their layer, as in "wire/wire.h".
ccflags-y := -I$(src)/driver

# For compat.h, which cannot find these out by itself.
ccflags-y += $(if $(wildcard $(srctree)/include/linux/hex.h),-DLG_HAVE_HEX_H)
ccflags-y += $(shell grep -qw hrtimer_setup $(srctree)/include/linux/hrtimer.h && \
	echo -DLG_HAVE_HRTIMER_SETUP)
