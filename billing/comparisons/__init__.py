"""One meter's interval file priced under many tariffs, storing nothing. Uses imports' reading."""
