policies:
  - { name: mxt-2001, stall: { start: 0.95 } }
  - { label: gentle, stall: proportional, wake: { name: poll, period: 1ms } }
