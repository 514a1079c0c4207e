# Column mappings that bootstrap installs once. Staff edit them in the admin afterwards.
- code: fluvius
  name: Fluvius quarter-hour export (English headings)
  jurisdiction: BE
  is_recognised: true
  account_column: EAN code
  start_column: From (date)
  start_time_column: From (time)
  end_column: Until (date)
  end_time_column: Until (time)
  quantity_column: Volume
  register_column: Register
  blank_is_zero: true
  registers:
    Offtake Day: day
    Offtake Night: night
    Injection Day: exported
    Injection Night: exported
