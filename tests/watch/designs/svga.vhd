-- 800 x 600 with positive syncs. Green's range ascends, and the guns are 'U' until the first clock.
library ieee;
use ieee.std_logic_1164.all;
use ieee.numeric_std.all;

entity svga is
end;

architecture bench of svga is
  signal VGA_R : std_logic_vector(3 downto 0);
  signal VGA_G : std_logic_vector(0 to 4);
  signal VGA_B, VGA_HS, VGA_VS : std_logic;
begin
  process
    -- Eight pixels at a time, from the first line of the frame's front porch.
    variable y : natural;
  begin
    wait for 25 ns;
    for line in 600 to 1240 loop
      y := line mod 628;
      for x in 0 to 131 loop
        VGA_R <= "0000";
        VGA_G <= "00000";
        VGA_B <= '0';
        if x < 100 and y < 600 then
          VGA_R <= std_logic_vector(to_unsigned(x mod 16, 4));
          VGA_G <= std_logic_vector(to_unsigned(y mod 32, 5));
          VGA_B <= '1' when x < 50 else '0';
        end if;
        VGA_HS <= '1' when x >= 105 and x < 121 else '0';
        VGA_VS <= '1' when y >= 601 and y < 605 else '0';
        wait for 200 ns;
      end loop;
    end loop;
    wait;
  end process;
end;
