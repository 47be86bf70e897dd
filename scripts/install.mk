# SPDX-License-Identifier: GPL-2.0-only
# make install, make uninstall   honour DESTDIR and PREFIX
# make deb                       leaves the packages in build/deb

PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
DATADIR ?= $(PREFIX)/share

# udev and systemd look below these two prefixes only.
SYSTEM_DIR := $(if $(filter /usr /usr/local,$(PREFIX:%/=%)),$(PREFIX)/lib,/etc)
RULESDIR ?= $(SYSTEM_DIR)/udev/rules.d
UNITDIR ?= $(SYSTEM_DIR)/systemd/system
SYSUSERSDIR ?= $(SYSTEM_DIR)/sysusers.d
DKMSDIR := /usr/src/lgdisplay-$(VERSION)
DOCDIR := $(DATADIR)/doc/lgdisplay
COMPLETIONDIR := $(DATADIR)/bash-completion/completions

# These are installed apart from the other programs, and have packages of their own.
DAEMONS := lgmqtt lgdisplayd
PROGRAMS := $(filter-out $(DAEMONS),$(patsubst userspace/%/main.c,%,$(wildcard userspace/*/main.c)))
MANUALS := $(filter-out $(addprefix %/,$(DAEMONS:=.8)),$(wildcard userspace/*/*.[1-8] userspace/lib/*/*.[1-8]))
UNITS := $(patsubst udev/%.in,%,$(wildcard udev/lgdisplay[!d]*.in))
manual_path = $(DATADIR)/man/man$(subst .,,$(suffix $1))/$(notdir $1)

# $(call configure,TEMPLATE,DIRECTORY)
configure = mkdir -p '$(DESTDIR)$2' && sed -e 's|@BINDIR@|$(BINDIR)|' \
	-e '/@UNIT@/{r udev/shared.unit' -e 'd}' -e '/@SERVICE@/{r udev/shared.service' -e 'd}' \
	udev/$1.in | sed '2,$${/SPDX/d}' | install -m 644 /dev/stdin '$(DESTDIR)$2/$1'

.PHONY: install install-files install-programs install-mqtt install-server install-dkms uninstall deb

# With no DESTDIR this is the running system, which must also be told.
install:
	@$(if $(DESTDIR),,scripts/system-setup prepare $(BUILD_PACKAGES))
	@umask 022 && $(MAKE) install-files
	@$(if $(DESTDIR),,scripts/system-setup enable $(VERSION))
	@$(if $(DESTDIR),,for daemon in $(DAEMONS); do \
		[ ! -e '$(UNITDIR)'/$$daemon.service ] || scripts/system-setup enable_daemon $$daemon || exit; \
	done)

# A make of its own, since pkg-config may have been installed only just now.
install-files: install-programs install-dkms $(if $(WITH_MQTT),install-mqtt) \
	$(if $(WITH_SERVER),install-server)

# The folders of docs/ are installed beside the README, so its links lose their "docs/".
install-programs: programs
	install -D -t '$(DESTDIR)$(BINDIR)' $(addprefix $(BIN)/,$(PROGRAMS))
	@$(foreach page,$(MANUALS),install -Dm 644 $(page) '$(DESTDIR)$(call manual_path,$(page))' &&) :
	install -Dm 644 userspace/completion.bash '$(DESTDIR)$(COMPLETIONDIR)/lgctl'
	@$(foreach name,$(filter-out lgctl,$(PROGRAMS)),\
		ln -sf lgctl '$(DESTDIR)$(COMPLETIONDIR)/$(name)' &&) :
	@$(call configure,99-lgdisplay.rules,$(RULESDIR))
	@$(foreach unit,$(UNITS),$(call configure,$(unit),$(UNITDIR)) &&) :
	install -Dm 644 udev/lgdisplay.sysusers '$(DESTDIR)$(SYSUSERSDIR)/lgdisplay.conf'
	sed 's|](docs/|](|g' README.md | install -Dm 644 /dev/stdin '$(DESTDIR)$(DOCDIR)/README.md'
	@$(foreach part,ABI guide reference internals,\
		install -Dm 644 -t '$(DESTDIR)$(DOCDIR)/$(part)' docs/$(part)/* &&) :
	install -Dm 644 -t '$(DESTDIR)$(DOCDIR)/examples' udev/examples/*
	install -d '$(DESTDIR)/etc/lgdisplay'

install-mqtt: DAEMON := lgmqtt
install-server: DAEMON := lgdisplayd
install-mqtt install-server: programs
	install -D -t '$(DESTDIR)$(BINDIR)' $(BIN)/$(DAEMON)
	install -Dm 644 userspace/$(DAEMON)/$(DAEMON).8 '$(DESTDIR)$(call manual_path,$(DAEMON).8)'
	install -d '$(DESTDIR)$(COMPLETIONDIR)'
	ln -sf lgctl '$(DESTDIR)$(COMPLETIONDIR)/$(DAEMON)'
	@$(call configure,$(DAEMON).service,$(UNITDIR))
	install -Dm 644 udev/$(DAEMON).sysusers '$(DESTDIR)$(SYSUSERSDIR)/$(DAEMON).conf'

install-dkms:
	rm -rf '$(DESTDIR)$(DKMSDIR)'
	install -Dm 644 -t '$(DESTDIR)$(DKMSDIR)' Kbuild dkms.conf
	for file in driver/*.[ch] driver/*/*.[ch]; do \
		install -Dm 644 $$file '$(DESTDIR)$(DKMSDIR)'/$$file || exit; \
	done
	sed -i 's/#MODULE_VERSION#/$(VERSION)/' '$(DESTDIR)$(DKMSDIR)/dkms.conf'

# The user's files in /etc stay, and so do the history, the group and the daemons' users.
uninstall:
	@$(if $(DESTDIR),,scripts/system-setup disable $(VERSION))
	rm -f $(foreach file,$(addprefix $(BINDIR)/,$(PROGRAMS) $(DAEMONS)) \
		$(addprefix $(COMPLETIONDIR)/,$(PROGRAMS) $(DAEMONS)) \
		$(addprefix $(UNITDIR)/,$(UNITS) $(DAEMONS:=.service)) \
		$(foreach page,$(MANUALS) $(DAEMONS:=.8),$(call manual_path,$(page))) \
		$(addprefix $(SYSUSERSDIR)/,lgdisplay.conf $(DAEMONS:=.conf)) \
		$(RULESDIR)/99-lgdisplay.rules,'$(DESTDIR)$(file)')
	rm -rf '$(DESTDIR)$(DOCDIR)' '$(DESTDIR)$(DKMSDIR)'
	@rmdir '$(DESTDIR)/etc/lgdisplay' 2>/dev/null || true
	@$(if $(DESTDIR),,scripts/system-setup reload)

deb:
	@scripts/need-packages $(BUILD_PACKAGES) $(SERVER_PACKAGES) build-essential debhelper dh-dkms fakeroot \
		$(if $(filter no,$(MQTT)),,$(MQTT_PACKAGES))
	@$(if $(filter no,$(MQTT)),DEB_BUILD_PROFILES=pkg.lgdisplay.nomqtt) \
		scripts/build-packages $(BUILD)/deb
