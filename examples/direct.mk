# For GNU make, with no configure script: `make -f direct.mk` calls iffe-run itself, whenever an answer may have changed.
ifneq ($(MAKECMDGOALS),clean)
include config.mk $(wildcard config.d config.toolchain)
endif

.DEFAULT_GOAL = token$(EXEEXT)
options = $(strip --env $(IFFE_OPTIONS) $(if $(RUNNER),--runner '$(subst ','\'',$(RUNNER))'))
sources = token.c $(IFFE_MISSING:%=compat/%.c)

token$(EXEEXT): $(sources) config.h config.mk config.toolchain
	$(CC) -I. $(CPPFLAGS) $(CFLAGS) $(IFFE_CFLAGS) $(LDFLAGS) $(IFFE_LDFLAGS) -o $@ $(sources) $(IFFE_LIBS) $(LIBS)

clean:
	rm -f token token.exe config.h config.mk config.d config.toolchain

# An unchanged output keeps its time, so the depfile is what records the last probing.
config.h config.mk: config.d ;
config.d: probes.iffe config.toolchain $(if $(filter 2,$(words $(wildcard config.h config.mk))),,FORCE)
	+iffe-run $(options) -o config.h --export config.mk --depfile $@ --depfile-target $@ probes.iffe

# What the answers hold for, written down whenever it changes.
export CC CPPFLAGS CFLAGS LDFLAGS LIBS
compiler := $(realpath $(foreach word,$(CC),$(word) $(addsuffix /$(word),$(subst :, ,$(PATH)))))
export toolchain := $(strip $(compiler) | $(CC) | $(CPPFLAGS) | $(CFLAGS) | $(LDFLAGS) | $(LIBS) | $(options))
config.toolchain: $(compiler) $(if $(findstring <$(toolchain)>,<$(value probed_toolchain)>),,FORCE)
	@printf 'define probed_toolchain\n%s\nendef\n' "$$toolchain" >$@

.PHONY: clean FORCE
