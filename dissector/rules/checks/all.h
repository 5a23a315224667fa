// Every family of rules.
#pragma once

#include "dissector/rules/checks/changed_request.h"
#include "dissector/rules/checks/clocks.h"
#include "dissector/rules/checks/errors.h"
#include "dissector/rules/checks/flags.h"
#include "dissector/rules/checks/framing.h"
#include "dissector/rules/checks/limits.h"
#include "dissector/rules/checks/mapping.h"
#include "dissector/rules/checks/missing_echo.h"
#include "dissector/rules/checks/null_label.h"
#include "dissector/rules/checks/objects.h"
#include "dissector/rules/checks/ping.h"
#include "dissector/rules/checks/request.h"
#include "dissector/rules/checks/routes.h"
#include "dissector/rules/checks/stray_echo.h"
#include "dissector/rules/checks/teardown.h"
#include "dissector/rules/checks/tlvs.h"
