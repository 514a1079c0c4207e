# Whose price each of the shipped deadlines wants brought up to the cost of supply.
# The years and articles are the deadlines' own. No cost ships: the texts give none.
- {deadline: om-electricity-additional-unsubsidised, category: om-residential}
- {deadline: om-electricity-citizens-unsubsidised, category: om-residential, entitlement: citizen-account}
- {deadline: om-electricity-non-residential-unsubsidised, category: om-non-residential}
- {deadline: om-water-additional-unsubsidised, category: om-water-residential}
- {deadline: om-water-citizens-unsubsidised, category: om-water-residential, entitlement: citizen-account}
