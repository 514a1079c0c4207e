# Events in accounts' lives, all made up. [group, 3] names the third account of a group in world.yaml.

- {event: move, account: [subsidised, 14], person: [tenants, 14], reason: The flat was sold (made up).}
- {event: exchange, account: [subsidised, 15], reason: The meter's seal was broken (made up).}
- {event: estimates, account: [subsidised, 16], reason: The meter could not be reached (made up).}
- {event: closure, account: [subsidised, 17], reason: The house was pulled down (made up).}
- {event: misread, account: [subsidised, 18], reason: The meter was misread (made up).}
- {event: waiver, reason: The bill reached the customer late (made up).}
