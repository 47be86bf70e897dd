# SPDX-License-Identifier: GPL-2.0-only

SIM_SOURCES := $(filter-out %/main.c,$(wildcard userspace/lgsim/*.c)) \
	$(addprefix userspace/common/,message.c speed.c words.c)

$(eval $(call program,lgsim,userspace/lgsim/main.c $(SIM_SOURCES),libcrypto))
$(eval $(call unit_test,sim,$(SIM_SOURCES),libcrypto))
$(eval $(call unit_test,sim_program))
