\Problem name: golden model
\ Halfspace: rows without bounds hold column release
\ Halfspace: objective constant in column constant
Maximize
 obj_2: 16 ship(Seattle,New_York) + 1.0000004 _free + 0 _e1 - x + 0 x_2 + 0 caf#00E9 + 0 release
   - 5 constant
Subject To
 RHS: 2 ship(Seattle,New_York) + 0.30000000000000004 _free + x_2 <= 8
 range: ship(Seattle,New_York) - _e1 >= -1.0000000000000002
\ Halfspace: upper side of a range in row range_upper
 range_upper: ship(Seattle,New_York) - _e1 <= 1.0000000000000004
 _End: 0 ship(Seattle,New_York) >= -1
 c4: _free + _e1 - 1.234567e-05 x = 4
 obj: ship(Seattle,New_York) + _free + release >= 0
Bounds
 _free free
 -inf <= _e1 <= -1
 caf#00E9 = 2.5
 release free
 constant = 1
Generals
 x_2
Binaries
 x
End
