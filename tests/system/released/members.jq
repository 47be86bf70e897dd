# SPDX-License-Identifier: GPL-2.0-only
# Turns a line of a label, a tab and JSON into a line for each member, so that a later release
# can add members. Other lines stay as they are. For example,
#   get:<tab>[{"name": "tv", "groups": ["wall"]}]
# becomes
#   get: 0.groups[] "wall"
#   get: 0.name "tv"

def below($path; $key): if $path == "" then "\($key)" else "\($path).\($key)" end;

# The words of a list are not numbered, since new ones may come between them.
def members($path):
	if type == "object" then
		"\($path) is an object", (keys[] as $key | .[$key] | members(below($path; $key)))
	elif type == "array" then
		"\($path) is an array", (keys[] as $index | .[$index] |
			members(if type == "object" then below($path; $index) else "\($path)[]" end))
	else
		"\($path) \(tojson)"
	end;

split("\t") as [$title, $json] |
if $json then "\($title) \($json | fromjson | members("") | ltrimstr(" "))" else . end
