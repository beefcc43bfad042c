// A grove of branching trees, each limb and leaf an object of its own.
#version 3.7;
global_settings { assumed_gamma 1 }
camera { location <0, 14, -42> look_at <0, 0, -6> }
light_source { <-60, 90, -50> rgb 1 area_light 8 * x, 8 * z, 3, 3 }
background { rgb <0.5, 0.7, 1> }
plane { y, 0 pigment { rgb <0.4, 0.35, 0.2> } finish { reflection 0.2 } }

#declare chance = seed(1);
#macro Limb(foot, reach, depth)
  #local tip = foot + reach;
  cylinder { foot, tip, 0.02 * (depth + 1) pigment { rgb <0.3, 0.2, 0.1> } }
  #if (depth = 0)
    sphere { tip, 0.12 pigment { rgb <0.1, 0.3 + 0.5 * rand(chance), 0.1> } }
  #else
    #for (fork, 1, 3)
      Limb(tip, 0.7 * reach + vlength(reach) * (<rand(chance), rand(chance), rand(chance)> - 0.5), depth - 1)
    #end
  #end
#end

#for (across, -24, 24, 6)
  #for (along, -24, 24, 6)
    Limb(<across, 0, along>, 2 * y, 6)
  #end
#end
