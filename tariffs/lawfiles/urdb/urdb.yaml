# What the converter writes around the tariffs, and how it words them. The readings are model-made.
jurisdiction:
  code: US
  name: {en: United States, ar: الولايات المتحدة, fr: États-Unis}
  currency: USD
  decimals: 2
  major_unit: {en: dollar, ar: دولار, fr: dollar}
  minor_unit: {en: cent, ar: سنت, fr: cent}
  # The database gives no zone. One without summer time suits a year of 8,760 hours.
  time_zone: UTC
  languages: [en]

decree:
  code: urdb
  name: {en: Utility Rate Database}
  authority: {en: OpenEI}
  url: https://openei.org/wiki/Utility_Rate_Database

source: OpenEI Utility Rate Database

# The unit of a fixed or minimum charge, as the `per` of a charge.
amounts_per: {$/month: month, $/day: day, $/year: year}

names:
  energy: Energy
  demand: Demand
  export: Energy sold to the grid
  fuel: Fuel adjustment
  fixed: Fixed charge
  minimum: Top-up to the minimum charge
  energy_band: Period {number}
  demand_band: Demand period {number}
  in_band: '{charge}, period {number}'
  season: '{first} to {last}'

notes:
  shared-limits: The periods of a month have the same block limits. We read them as limits on the month's whole use, of which each period takes its share.
  own-limits: The periods of a month have different block limits. We read each as a limit on that period's use alone.
  mixed-limits: Some limits are in kWh and some in kWh for each kW. We read them as one scale, in which a limit below the one before it leaves its block empty.
  adjustment-only: A block has an adjustment and no rate. We read the adjustment as its whole price.
  empty-blocks: Blocks with no rate follow one that has no limit. No use can reach them, so they are left out.
  ratchet: The database gives a demand ratchet's share but not its length. We read it as looking back eleven months.
  demand-window: The database measures demand over another span than the half hour that is used here.
  free-text: The database's entry has further terms in free text, which may include charges. They are not priced.
  net-metering: Exports come off the month's use. A surplus is carried forward in kWh and never paid for, and with time periods exports come off them in order, whenever they were made.
  export-unpriced: The entry has a rule or prices for exports that are not converted. Exports earn nothing here.

# Fields that say who may take a tariff, or describe it, and set no price.
descriptive: [
  label, uri, revisions, approved, is_default, utility, eiaid, name, sector, servicetype, country,
  source, sourceparent, description, supersedes, supercedes, latest_update, phasewiring,
  voltagecategory, voltagemaximum, voltageminimum, peakkwcapacitymax, peakkwcapacitymin,
  peakkwcapacityhistory, peakkwhusagemax, peakkwhusagemin, peakkwhusagehistory,
  basicinformationcomments, energycomments, demandcomments, coincidentrateunit, coincidentschedule,
  fixedchargeeaaddl,
]
free_text: [fixedattrs, energyattrs, demandattrs]
