# Turns clang's -ast-dump of the public headers into one line for each thing that programs rely on.
# A field is listed with its position, so one may be added only at the end of its struct, and not
# even there if the struct's comment says that it will not grow.

function split_declaration(    parts, words, count) {
    split($0, parts, "'")
    count = split(parts[1], words, " ")
    name = words[count]
    type = parts[2]
}

function end_enumerator() {
    if (enumerator != "") print "enum", enumerator, value++
    enumerator = ""
}

/^[|`]-/ {
    end_enumerator()
    if (record != "" && comment ~ /will +not +grow/) print "closed", record, position, "fields"
    record = comment = ""
    position = value = 0
}
/^[|`]-RecordDecl .* struct lvds_[a-z0-9_]* definition$/ { record = $(NF - 1) }
/^[|`]-FunctionDecl .* lvds_[a-z0-9_]* '/ { split_declaration(); print "function", name, type }
/^[|`]-TypedefDecl .* lvds_[a-z0-9_]* '/ { split_declaration(); print "typedef", name, type }
/-FieldDecl / && record != "" { split_declaration(); print "field", record, position++, name, type }
/-EnumConstantDecl .* LVDS_/ { end_enumerator(); split_declaration(); enumerator = name }
/-value: Int / && enumerator != "" { value = $NF }
/-TextComment / { split($0, quoted, "\""); comment = comment quoted[2] }
END { end_enumerator() }
